const frontMatter = /^\uFEFF?(---|\+\+\+)[ \t]*(?=[\r\n])[\s\S]*?[\r\n]\1[ \t]*(?![^\r\n])/

/**
 * The front matter that a text starts with, from fence to fence, or an empty string. Turn the parser's extension on only
 * if there is some: after an unclosed `---`, it reads no list at all.
 */
export function frontMatterOf(source: string): string {
  const [block = '', fence] = frontMatter.exec(source) ?? []
  // YAML ends at `...`. If text follows that, a later `---` is a thematic break, and closing there would hide tasks.
  return fence === '---' && /^\.\.\.[ \t]*[\r\n]\s*\S/m.test(block.trimEnd().slice(0, -3)) ? '' : block
}
