import { relative, resolve, sep } from 'node:path';

/**
 * A rule that holds each folder under `root` to what `layers` lets it import: other `folders`,
 * `typesOnly` folders, and `packages`, by the start of their names.
 */
export function importDirection(root, layers) {
  const layerOf = (path) => relative(root, path).split(sep)[0];
  return {
    create(context) {
      const own = layerOf(context.filename);
      const { folders = [], packages = [], typesOnly = [] } = layers[own] ?? {};
      const check = ({ source, importKind }) => {
        if (typeof source?.value !== 'string') return;
        const reachable = [own, ...folders, ...(importKind === 'type' ? typesOnly : [])];
        const name = source.value;
        const allowed = name.startsWith('.')
          ? reachable.includes(layerOf(resolve(context.filename, '..', name)))
          : packages.some((prefix) => new RegExp(`^${prefix}`).test(name));
        if (allowed) return;
        const message = `${own} may not import ${name}. The order is in eslint.config.mjs.`;
        context.report({ node: source, message });
      };
      return {
        ImportDeclaration: check,
        ImportExpression: check,
        ExportAllDeclaration: check,
        ExportNamedDeclaration: check,
        TSImportType: check,
      };
    },
  };
}

/** Layers in which each folder may import only those before it. */
export const inLine = (folders) =>
  Object.fromEntries(folders.map((name, index) => [name, { folders: folders.slice(0, index) }]));
