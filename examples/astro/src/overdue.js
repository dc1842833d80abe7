import {getCollection, render} from 'astro:content'
import {filterTasks} from 'mdast-util-checklist'

/** The open tasks of all plans that were due before `today`, the oldest first, each with its `plan`. */
export async function findOverdue(today) {
  const rows = []
  for (const plan of await getCollection('plans')) {
    const {remarkPluginFrontmatter} = await render(plan)
    for (const row of remarkPluginFrontmatter.checklistTasks) rows.push({...row, plan})
  }
  return filterTasks(rows, {overdue: true, today, sort: ['due']})
}
