import {type DashboardOptions, type Project, toDashboard} from 'checklist-views'
import {dashboardTitle} from 'checklist-views/internal/page'
import {toDocument} from './document.js'

/** The mark by which a later run knows that it may replace the page. */
export const generator = 'checklist dashboard'

/** The dashboard as a whole page, which needs no script and no other file. */
export function toDashboardPage(project: Project, options: DashboardOptions, dir?: 'ltr' | 'rtl'): string {
  const main = {...toDashboard(project, options), tagName: 'main'}
  return toDocument([main], {title: dashboardTitle(options), lang: options.lang ?? undefined, dir, meta: {generator}})
}
