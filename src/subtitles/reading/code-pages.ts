import { primaryLanguage } from '../../core/policies/language';

/** A way of writing, and what is saved in it. */
export interface Script {
  /** The more usual first. */
  readonly encodings: readonly string[];
  /** Its commonest characters, as in a character class, and the least share of the non-ASCII ones that they make up. */
  readonly common?: readonly [characters: string, share: number];
  /** Whether its words may hold ASCII letters too. */
  readonly mixesWithAscii?: boolean;
}

const latin = (...encodings: string[]): Script => ({ encodings, mixesWithAscii: true });
const WESTERN = latin('windows-1252');
const CENTRAL = latin('windows-1250', 'iso-8859-2');
const CYRILLIC: Script = { encodings: ['windows-1251', 'koi8-r'], common: ['оеаинтср', 0.42] };
const chinese = (...encodings: string[]): Script => ({
  ...latin(...encodings),
  common: ['，。？！的是不我你他了一有在好这這们們么麼', 0.05],
});

const SCRIPTS: readonly (readonly [languages: string, script: Script])[] = [
  ['bs cs hr hu pl ro sk sl sq sr', CENTRAL],
  ['be bg kk ky mk mn ru sr uk', CYRILLIC],
  ['el', { encodings: ['windows-1253'], common: ['αάοόιίεέτσςνη', 0.42] }],
  ['az tr', latin('windows-1254')],
  ['he yi', { encodings: ['windows-1255'], common: ['יוהלאתמר', 0.42] }],
  ['ar fa ur', { encodings: ['windows-1256'], common: ['اليمونهرد', 0.42] }],
  ['et lt lv', latin('windows-1257')],
  ['vi', latin('windows-1258')],
  ['th', { ...latin('windows-874'), common: ['านรอกเงมยล', 0.3] }],
  ['ja', { ...latin('shift_jis', 'euc-jp'), common: ['ぁ-ヿ', 0.25] }],
  ['ko', { ...latin('euc-kr'), common: ['가-힣', 0.85] }],
];

/** How a file in a language may have been saved, if not in Unicode. */
export function scriptsOf(language: string): Script[] {
  const code = primaryLanguage(language);
  if (code === 'zh' || code === 'yue' || code === 'cmn') {
    const isTraditional = /^yue|[-_](hant|tw|hk|mo)\b/i.test(language);
    return [isTraditional ? chinese('big5', 'gbk') : chinese('gbk', 'big5')];
  }
  const known = SCRIPTS.filter(([languages]) => languages.split(' ').includes(code));
  return known.length > 0 ? known.map(([, script]) => script) : [WESTERN];
}
