import {mkdirSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {plan} from '../inputs.js'
import {milliseconds, row, table, time} from '../measure.js'
import {cwd, peakMemory, write} from '../workspace.js'

const size = 100_000
const chain = Array.from(
  {length: size},
  (_, index) => `- [ ] Step ${index} [id:t${index}] [a:p${index}]${index ? ` [after:t${index - 1}]` : ''}\n`
)

export default function dashboard() {
  mkdirSync(join(cwd, 'plans'))
  for (let index = 0; index < 1000; index++) write(`plans/${index}.md`, plan(size / 1000))
  write('plan.md', plan(size))
  write('chain.md', chain.join(''))
  const inputs = {
    '1,000 files': 'plans',
    'one file': 'plan.md',
    'one file, each task after the last and with its own assignee': 'chain.md'
  }

  table('`dashboard` of 100,000 tasks', 'Input', 'Time', 'Peak memory', 'Page')
  for (const [name, input] of Object.entries(inputs)) {
    let memory
    const duration = time(() => {
      memory = peakMemory('dashboard', input, '--today', '2027-03-20', '--out', 'dashboard.html')
    })
    row(name, milliseconds(duration), memory, `${Math.round(statSync(join(cwd, 'dashboard.html')).size / 1000)} kB`)
  }
}
