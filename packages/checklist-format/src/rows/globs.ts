/** The globs for picomatch that mean some paths and globs, and all that is in the folders which they name. */
export function toGlobs(patterns: readonly string[]): string[] {
  return patterns
    .map((pattern) => withPlainParentheses(pattern.replace(/^\.?\/|\/$/g, '')))
    .flatMap((glob) => (glob === '' || glob === '.' ? '**' : [glob, `${glob}/**`]))
}

/** Escape parentheses, as in Next.js's `(docs)`, unless they follow `@`, `!`, `?`, `*` or `+`, or hold alternatives. */
export function withPlainParentheses(pattern: string): string {
  return pattern.replace(/(?<![@!?*+\\])\(([^()|]*)(?<!\\)\)/g, '[(]$1[)]')
}
