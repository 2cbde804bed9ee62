/** The parts of an ESTree node that say what it declares. */
export interface Declaring {
  readonly type: string;
  readonly id?: { readonly name?: string } | null;
  readonly declaration?: Declaring | null;
  readonly declarations?: readonly Declaring[];
}

function namesIn(node: Declaring | null | undefined): string[] {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return namesIn(node.declaration);
    case 'VariableDeclaration':
      return node.declarations!.flatMap(namesIn);
    case 'VariableDeclarator':
    case 'ClassDeclaration':
    case 'FunctionDeclaration':
      return node.id?.name ? [node.id.name] : [];
    default:
      return [];
  }
}

/** The classes, functions and variables that a module declares. */
export const topLevelNames = (statements: readonly Declaring[]): string[] => [
  ...new Set(statements.flatMap(namesIn)),
];
