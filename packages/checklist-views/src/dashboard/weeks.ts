import {dayNumberOf, describeDay} from 'checklist-format/internal/dates'
import {isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {formatDay} from 'rehype-checklist/internal'
import {type Child, element, note, percentOf, type Tone, tag} from '../html/parts.js'
import {type Dashboard, panel} from './panel.js'

const weeks = 8

/** A column chart of due dates. It is a list, so that its text says all that its columns do. */
export function weeksPanel(board: Dashboard): Element | undefined {
  const open = board.tasks.filter(({item}) => isOpen(item))
  const dated = open.filter(({row}) => row.due)
  if (dated.length === 0) return
  const day = dayNumberOf(board.today)
  const monday = day - describeDay(day).weekday
  const counts = new Array<number>(weeks + 2).fill(0)
  for (const {row} of dated) {
    const week = Math.floor((dayNumberOf(row.due as string) - monday) / 7)
    const column = row.overdue ? 0 : 1 + Math.min(Math.max(week, 0), weeks)
    counts[column] = Number(counts[column]) + 1
  }

  const tallest = Math.max(...counts)
  const columns = counts.map((count, column) => {
    const [tone, label] = describeColumn(column, monday, board)
    const block = count > 0 && element('span', `tone-${tone}`, {style: `height:${percentOf(count, tallest)}`})
    return tag(
      'li',
      '',
      tag('span', 'week', label, tag('span', 'unseen', ': ')),
      tag('span', 'column', tag(count > 0 ? 'strong' : 'small', '', board.words.number(count)), block)
    )
  })
  const undated = open.length - dated.length
  const caption = `${board.words.say('weeksNote')}${undated > 0 ? ` ${board.words.count('undated', undated)}` : ''}`
  return panel({id: 'weeks', title: board.words.say('weeks')}, board, tag('ol', 'weeks', columns), note(caption))
}

function describeColumn(column: number, monday: number, {words}: Dashboard): [Tone, Child] {
  if (column === 0) return ['danger', words.say('late')]
  if (column > weeks) return ['plain', words.say('later')]
  const first = monday + (column - 1) * 7
  const {day, monthName} = describeDay(first)
  const month = words.lang ? formatDay(first, words.lang, {month: 'short'}) : monthName.slice(0, 3)
  return ['info', [tag('span', 'unseen', `${words.say('weekOf')} `), `${words.number(day)} `, tag('br', ''), month]]
}
