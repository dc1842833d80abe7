import {mkdirSync} from 'node:fs'
import {join} from 'node:path'
import {plan} from '../inputs.js'
import {compare, table} from '../measure.js'
import {checklist, columns, cwd, report, write} from '../workspace.js'

const repeat = (count, line) => Array.from({length: count}, (_, index) => line(index)).join('')
const recurring = (count) =>
  repeat(
    count,
    (index) =>
      `- [ ] Task ${index} [id:t${index}] [after:t${Math.max(index - 1, 0) || 'x'}] [recur:weekly] [dd:2027-03-01]\n`
  )
const linked = (count) =>
  repeat(
    count,
    (index) =>
      `- [${index % 2 ? ' ' : 'x'}] Task ${index} [plan](./${index}.md)${index % 2 ? ` [after:${index}]` : ''}\n`
  )
const rows = (count) => `| Task | A | B |\n|-|-|-|\n${repeat(count / 2, (index) => `| Task ${index} | [ ] | [ ] |\n`)}`

/** Each edit, and the file that it starts from. */
const edits = [
  ['done tasks.md --all', plan],
  ['done tasks.md --all --cascade', plan],
  ['done tasks.md --all --dry-run', plan],
  ['undo tasks.md --all', plan],
  ['set tasks.md --all --add --tag x --priority high', plan],
  ['done tasks.md --all', recurring, 'recurring tasks that wait for each other'],
  ['done tasks.md --all --dialect gitlab', rows, 'boxes in a table'],
  ['move tasks.md --all --to old/archive.md --create', plan],
  ['move tasks.md --all --if-state done --to old/archive.md --create', linked, 'with links and dependencies']
]

/** An edit changes its file, so each run writes that first. So does the run that it is compared with. */
function runOn(text, command) {
  return () => {
    write('tasks.md', text)
    write('old/archive.md', '')
    checklist(...command.split(' '), '--quiet')
  }
}

function tickChain(count) {
  mkdirSync(join(cwd, `linked${count}`))
  return () => {
    for (let index = 0; index < count; index++)
      write(`linked${count}/${index}.md`, `- [ ] Task [id:t${index}]${index > 0 ? ` [after:t${index - 1}]` : ''}\n`)
    checklist('done', `linked${count}`, '--all', '--quiet')
  }
}

export default function manyTasks() {
  mkdirSync(join(cwd, 'old'), {recursive: true})
  const text = plan(10_000)
  table('An edit of 10,000 tasks, against `list --json` on that file', ...columns)
  report('`done --all`', compare(11, runOn(text, 'done tasks.md --all'), runOn(text, 'list tasks.md --json')))

  table('An edit of 500 files that each wait for the one before, against 50', ...columns)
  report('`done --all`', compare(5, tickChain(500), tickChain(50)))

  table('An edit of 10,000 tasks, against the same edit of 1,000', ...columns)
  for (const [command, create, remark] of edits) {
    const label = `\`${command.replace(' tasks.md', '')}\`${remark ? `, ${remark}` : ''}`
    report(label, compare(3, runOn(create(10_000), command), runOn(create(1000), command)))
  }
}
