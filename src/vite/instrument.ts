import { nodesIn, type SyntaxNode } from './syntax-nodes.js';

/** What the added code calls the page's half of the plugin, and a default export that has no name. */
const PAGE = '__advancedElement';
const DEFAULT = '__advancedElementDefault';

function namesIn(node: SyntaxNode | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name!];
    case 'ExportNamedDeclaration':
      return namesIn(node.declaration);
    case 'ExportDefaultDeclaration':
      return node.declaration!.type.endsWith('Declaration') ? namesIn(node.declaration) : [];
    case 'VariableDeclarator':
    case 'ClassDeclaration':
    case 'FunctionDeclaration':
      return namesIn(node.id);
    case 'VariableDeclaration':
    case 'ObjectPattern':
    case 'ArrayPattern':
      return (node.declarations ?? node.properties ?? node.elements)!.flatMap(namesIn);
    case 'Property':
    case 'AssignmentPattern':
    case 'RestElement':
      return namesIn(node.value ?? node.left ?? node.argument);
    default:
      return [];
  }
}

/** For each constructor that has parameters: where its body begins, and the call to put there. */
const constructorCalls = (statements: readonly SyntaxNode[]): [number, string][] =>
  [...nodesIn(statements)].flatMap(({ kind, value }): [number, string][] => {
    if (kind !== 'constructor' || !value?.params?.length) return [];
    const parameters = JSON.stringify(value.params.map((one) => namesIn(one).join()));
    return [
      [value.body!.start + 1, `${PAGE}.noteArguments(new.target, arguments, ${parameters});`],
    ];
  });

/**
 * Has a module tell the page what it declares, and what its constructors are given. No line moves,
 * so the source map still holds.
 */
export function instrument(
  code: string,
  statements: readonly SyntaxNode[],
  module: string,
  page: string,
): string {
  const names = new Set(statements.flatMap(namesIn));
  const getters = Array.from(names, (name) => `get ${name}() { return ${name}; }`);
  const insertions = new Map(constructorCalls(statements));
  const exported = statements.find(({ type }) => type === 'ExportDefaultDeclaration')?.declaration;
  if (/^(New|Call|Object|Assignment)Expression$/.test(exported?.type ?? '')) {
    insertions.set(exported!.start, `${DEFAULT} = `);
    getters.push(`default: ${DEFAULT}`);
  }
  if (!getters.length && !insertions.size) return code;
  for (const [index, text] of [...insertions].sort(([a], [b]) => b - a)) {
    code = code.slice(0, index) + text + code.slice(index);
  }
  return `${code}
import ${PAGE} from '${page}';
var ${DEFAULT};
${PAGE}.declare(${JSON.stringify(module)}, { ${getters.join(', ')} });
`;
}
