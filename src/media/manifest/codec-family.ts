/** Other names for the same decoder, and the codecs that hide behind `mp4a`. */
const ALIASES: readonly [RegExp, string][] = [
  [/^avc3/, 'avc1'],
  [/^hev1/, 'hvc1'],
  [/^dvhe/, 'dvh1'],
  [/^vp9/, 'vp09'],
  [/^mp4a\.(69|6b|40\.34)/, 'mp3'],
  [/^mp4a\.a5/, 'ac-3'],
  [/^mp4a\.a6/, 'ec-3'],
];

/** Equal for the codecs that one decoder plays. */
export function codecFamily(codec: string): string {
  const name = codec.trim().toLowerCase();
  return ALIASES.find(([pattern]) => pattern.test(name))?.[1] ?? name.replace(/\..*/, '');
}
