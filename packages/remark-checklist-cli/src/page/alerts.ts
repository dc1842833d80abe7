import {createRequire} from 'node:module'
import type {Element, Root} from 'hast'

const english = {NOTE: 'Note', TIP: 'Tip', IMPORTANT: 'Important', WARNING: 'Warning', CAUTION: 'Caution'}

/** Show quotes that start with `[!NOTE]` and the like as GitHub does. Few pages have one, so the library is loaded when it is needed. */
export function showAlerts(tree: Root, titles = english): void {
  const {rehypeGithubAlerts}: typeof import('rehype-github-alerts') = createRequire(import.meta.url)(
    'rehype-github-alerts'
  )
  const icon: Element = {type: 'element', tagName: 'span', properties: {}, children: []}
  const alerts = Object.entries(titles).map(([keyword, title]) => ({keyword, title, icon}))
  rehypeGithubAlerts({alerts})(tree)
}

/** Only a page that has an alert gets these. Each kind has a title besides its color. */
export const alertStyles = `.markdown-alert {
  padding-inline-start: 1em;
  margin-block: 1em;
  border-inline-start: 0.25em solid var(--page-tone);
}

.markdown-alert-note { --page-tone: #1f6feb; }
.markdown-alert-tip { --page-tone: #1a7f4b; }
.markdown-alert-important { --page-tone: #8250df; }
.markdown-alert-warning { --page-tone: #c47a00; }
.markdown-alert-caution { --page-tone: #e5263b; }

.markdown-alert > p {
  margin-block: 0.4em;
}

.markdown-alert-title {
  font-weight: 600;
  color: color-mix(in srgb, var(--page-tone) 58%, var(--page-text));
}
`
