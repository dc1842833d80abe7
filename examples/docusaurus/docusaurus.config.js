import withChecklists from 'checklist-site/docusaurus'

const config = {
  title: 'Operations handbook',
  url: 'https://example.com',
  baseUrl: '/handbook/',
  onBrokenAnchors: 'throw',
  i18n: {defaultLocale: 'en', locales: ['en', 'de']},
  presets: [
    [
      'classic',
      {
        docs: {routeBasePath: '/', lastVersion: 'current'},
        blog: {onUntruncatedBlogPosts: 'ignore'},
        theme: {customCss: './src/custom.css'}
      }
    ]
  ],
  themeConfig: {
    colorMode: {respectPrefersColorScheme: true},
    navbar: {
      title: 'Operations handbook',
      items: [{to: 'blog', label: 'Blog'}, {type: 'docsVersionDropdown'}, {type: 'localeDropdown'}]
    }
  }
}

export default withChecklists(config, {persist: true})
