// The peer of `html --out`: each Markdown file becomes a page, with no template language and no layout.
export default function configure(config) {
  config.setUseGitIgnore(false)
  return {markdownTemplateEngine: false, templateFormats: ['md']}
}
