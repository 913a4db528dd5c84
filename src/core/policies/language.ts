// Each entry is an ISO 639-1 code, then the codes that mean the same: 639-2/T, 639-2/B, withdrawn
// ones. It covers the languages of broadcasting; any other code matches only itself.
const SYNONYMS =
  'af afr,am amh,ar ara,as asm,az aze,be bel,bg bul,bn ben,bo bod tib,br bre,bs bos,ca cat,' +
  'cs ces cze,cy cym wel,da dan,de deu ger,el ell gre,en eng,es spa,et est,eu eus baq,' +
  'fa fas per,fi fin,fo fao,fr fra fre,fy fry,ga gle,gd gla,gl glg,gu guj,ha hau,he heb iw,' +
  'hi hin,hr hrv scr,hu hun,hy hye arm,id ind in,ig ibo,is isl ice,it ita,iu iku,ja jpn,' +
  'ka kat geo,kk kaz,kl kal,km khm,kn kan,ko kor,ku kur,ky kir,la lat,lb ltz,lo lao,lt lit,' +
  'lv lav,mi mri mao,mk mkd mac,ml mal,mn mon,mr mar,ms msa may,mt mlt,my mya bur,ne nep,' +
  'nl nld dut,nn nno,no nor nb nob,or ori,pa pan,pl pol,ps pus,pt por,rm roh,ro ron rum,ru rus,' +
  'se sme,si sin,sk slk slo,sl slv,so som,sq sqi alb,sr srp scc,sv swe,sw swa,ta tam,te tel,' +
  'tg tgk,th tha,tk tuk,tl tgl fil,tr tur,uk ukr,ur urd,uz uzb,vi vie,xh xho,yo yor,zh zho chi,' +
  'zu zul';

const SHORTEST_CODE = new Map<string, string>();
for (const entry of SYNONYMS.split(',')) {
  for (const code of entry.split(' ')) SHORTEST_CODE.set(code, entry.slice(0, 2));
}

function subtagsOf(language: string): string[] {
  const [code = '', ...rest] = language.trim().toLowerCase().split(/[-_]/);
  return [SHORTEST_CODE.get(code) ?? code, ...rest];
}

/** The language without its region, by its shortest code: `fre-CA` gives `fr`. */
export function primaryLanguage(language: string): string {
  return subtagsOf(language)[0] ?? '';
}

/** Where a language comes among the wanted ones, whatever its region. `Infinity` if nowhere. */
export function languageRank(language: string, wanted: readonly string[]): number {
  const index = wanted.map(primaryLanguage).indexOf(primaryLanguage(language));
  return index < 0 ? Infinity : index;
}

/** Lowest for the wanted region, then for a more general one, a more specific one, and another. */
export function regionRank(language: string, wanted: readonly string[]): number {
  const [offered, asked] = [prefixOf(language), prefixOf(wanted[languageRank(language, wanted)])];
  return (asked.startsWith(offered) ? 0 : 2) + (offered.startsWith(asked) ? 0 : 1);
}

function prefixOf(language = ''): string {
  return `${subtagsOf(language).join('-')}-`;
}
