/** The parts of an ESTree node that the plugin reads. */
export interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly kind?: string;
  readonly name?: string;
  readonly id?: SyntaxNode | null;
  readonly declaration?: SyntaxNode | null;
  readonly declarations?: readonly SyntaxNode[];
  readonly properties?: readonly SyntaxNode[];
  readonly elements?: readonly (SyntaxNode | null)[];
  readonly params?: readonly SyntaxNode[];
  readonly body?: SyntaxNode;
  readonly value?: SyntaxNode;
  readonly left?: SyntaxNode;
  readonly argument?: SyntaxNode;
}

/** The statements of a module. Gives nothing for JSX, or for a syntax error, which Vite reports in its own words. */
export function statementsOf(
  parser: { parse(code: string): { body: unknown } },
  code: string,
): SyntaxNode[] | undefined {
  try {
    return parser.parse(code).body as SyntaxNode[];
  } catch {
    return undefined;
  }
}

/** Every node in and under some statements. */
export function* nodesIn(statements: readonly SyntaxNode[]): Iterable<SyntaxNode> {
  const parts: unknown[] = [...statements];
  for (const part of parts) {
    if (typeof part !== 'object' || !part) continue;
    if ('type' in part) yield part as SyntaxNode;
    for (const child of Object.values(part)) parts.push(child);
  }
}
