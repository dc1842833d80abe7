import {dayNumberOf, fromDayNumber, monthNames, weekdayOf} from 'checklist-format/internal/dates'
import {isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {h} from 'hastscript'
import {type Board, formatNumber, panel, percentOf, plural} from './parts.js'

const weeks = 8

/** A column chart that is a list, so that its text says all that its columns do. */
export function weeksPanel({tasks, day}: Board): Element | undefined {
  const open = tasks.filter(({item}) => isOpen(item))
  const dated = open.filter(({row}) => row.due)
  if (dated.length === 0) return
  const monday = day - weekdayOf(day)
  const counts = new Array<number>(weeks + 2).fill(0)
  for (const {row} of dated) {
    const week = Math.floor((dayNumberOf(row.due as string) - monday) / 7)
    const column = row.overdue ? 0 : 1 + Math.min(Math.max(week, 0), weeks)
    counts[column] = Number(counts[column]) + 1
  }

  const tallest = Math.max(...counts)
  const columns = counts.map((count, column) => {
    const date = fromDayNumber(monday + (column - 1) * 7)
    const [tone, label] =
      column === 0
        ? ['overdue', ['Late']]
        : column > weeks
          ? ['plain', ['Later']]
          : ['open', [h('span.unseen', 'Week of '), `${date.day} `, h('br'), monthNames[date.month - 1]?.slice(0, 3)]]
    const height = count > 0 ? h('span', {className: tone, style: `height:${percentOf(count, tallest)}`}) : undefined
    return h(
      'li',
      h('span.label', label, h('span.unseen', ': ')),
      h('span.column', h(count > 0 ? 'b' : 'small', formatNumber(count)), height)
    )
  })
  const undated = open.length - dated.length
  const caption = `Open tasks by week, from Monday.${undated > 0 ? ` Not shown: ${plural(undated, 'task')} with no date.` : ''}`
  return panel('weeks', 'Due dates', undefined, h('ol.weeks', columns), h('p.note', caption))
}
