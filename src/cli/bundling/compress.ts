/** Terser is slower than esbuild, and takes a further twentieth off the gzipped size. */
export async function compress(script: string): Promise<string> {
  const { minify } = await import('terser');
  // A page with no charset of its own reads a script as Windows-1252.
  const format = { ascii_only: true };
  const { code = script } = await minify(script, { ecma: 5, compress: { passes: 2 }, format });
  return code;
}
