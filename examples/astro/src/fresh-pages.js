/** Make a content loader render every page again in each build, and whenever a Markdown file changes in `astro dev`. */
export function withFreshPages(loader) {
  return {
    ...loader,
    async load(context) {
      // Astro keeps a page for as long as its digest stays the same.
      const fresh = {...context, generateDigest: () => crypto.randomUUID()}
      await loader.load(fresh)
      context.watcher?.on('all', (_event, path) => {
        if (/\.mdx?$/.test(path))
          loader.load({...fresh, watcher: undefined}).catch((error) => context.logger.error(error.message))
      })
    }
  }
}
