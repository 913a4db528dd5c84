import { require } from 'tsx/cjs/api';

const { missingApis } = require('../../src/lab/profiles/missing-apis', import.meta.url);

const missingByVersion = new Map();

function missingFrom(chromium) {
  if (!missingByVersion.has(chromium))
    missingByVersion.set(chromium, new Set(missingApis(chromium)));
  return missingByVersion.get(chromium);
}

/** MDN's name for one of TypeScript's interfaces. */
const mdnName = (name) =>
  name
    .replace(/^Readonly(?=Array|Map|Set)|Constructor$|Of$/, '')
    .replace(/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, 'TypedArray')
    .replace(/^Console$/, 'console');

/**
 * Reports the use of a global, method or property that one of the given versions of Chromium lacks.
 * It goes by types, so it can tell `text.includes` from `bytes.includes`. A name is let through in
 * a file that tests for it, with `typeof`, `in` or `?.`.
 */
export const oldEngines = {
  meta: { type: 'problem', schema: { type: 'array', items: { type: 'integer' } } },
  create(context) {
    const { sourceCode } = context;
    const { program, getTypeAtLocation } = sourceCode.parserServices;
    const checker = program.getTypeChecker();
    const uses = [];
    const testedFor = new Set();

    /** The type's own name, and those of all that it extends or is made of. */
    function namesOf(type) {
      if (type.isUnionOrIntersection()) return type.types.flatMap(namesOf);
      const { symbol } = checker.getApparentType(type);
      const bases = symbol ? (checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []) : [];
      return symbol ? [mdnName(symbol.name), ...bases.flatMap(namesOf)] : [];
    }

    function useMember(node, owner) {
      const type = checker.getNonNullableType(getTypeAtLocation(owner));
      const declarations = checker.getPropertyOfType(
        checker.getApparentType(type),
        node.name,
      )?.declarations;
      const isBuiltIn = (declaration) =>
        program.isSourceFileDefaultLibrary(declaration.getSourceFile());
      if (!declarations?.some(isBuiltIn)) return;
      // The type of a DOM class, such as `URL`, has no name of its own.
      const owners = [...namesOf(type), owner.name];
      const apis = owners.map((name) => `${name}.${node.name}`);
      uses.push({ node, apis: owners.includes('Window') ? [...apis, node.name] : apis });
    }

    function useGlobal({ identifier: node, isValueReference }) {
      if (isValueReference === false || node.parent.type === 'TSTypeQuery') return;
      const apis = [node.name, `Window.${node.name}`];
      const isConstructed = node.parent.type === 'NewExpression' && node.parent.callee === node;
      uses.push({ node, apis: isConstructed ? [...apis, `${node.name}.${node.name}`] : apis });
    }

    const testFor = (node) => testedFor.add(node.property?.name ?? node.name ?? node.value);

    return {
      'MemberExpression[computed=false]': (node) => useMember(node.property, node.object),
      'ObjectPattern > Property[computed=false]': (node) => useMember(node.key, node.parent),
      'UnaryExpression[operator="typeof"]': ({ argument }) =>
        testFor(argument.expression ?? argument),
      'BinaryExpression[operator="in"]': ({ left }) => testFor(left),
      'CallExpression[optional=true]': ({ callee }) => testFor(callee),
      'MemberExpression[optional=true]': ({ object }) => object.property && testFor(object),
      'Program:exit'(root) {
        const { through, variables } = sourceCode.getScope(root);
        const builtIns = variables.filter(({ defs }) => defs.length === 0);
        [...through, ...builtIns.flatMap(({ references }) => references)].forEach(useGlobal);

        for (const { node, apis } of uses.filter((use) => !testedFor.has(use.node.name))) {
          const isMissingFrom = (version) => (api) => missingFrom(version).has(api);
          const versions = context.options.filter((version) => apis.some(isMissingFrom(version)));
          if (versions.length === 0) continue;
          const api = apis.find(isMissingFrom(versions[0]));
          context.report({ node, message: `${api} is not in Chromium ${versions.join(' or ')}.` });
        }
      },
    };
  },
};
