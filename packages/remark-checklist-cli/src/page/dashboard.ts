import {type DashboardOptions, type Project, toDashboard} from 'checklist-views'
import {dashboardStyle, dashboardTitle} from 'checklist-views/internal'
import type {Root} from 'hast'
import rehypeDocument from 'rehype-document'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'

/** The mark by which a later run knows that it may replace the page. */
export const generator = 'checklist dashboard'

/** The dashboard as a whole page, which needs no script and no other file. */
export function toDashboardPage(project: Project, options: DashboardOptions): string {
  const main = {...toDashboard(project, options), tagName: 'main'}
  const page = unified()
    .use(rehypeDocument, {
      title: dashboardTitle(options.title),
      style: dashboardStyle,
      meta: {name: 'generator', content: generator}
    })
    .use(rehypeStringify)
  return page.stringify(page.runSync({type: 'root', children: [main]}) as Root)
}
