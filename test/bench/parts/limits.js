import {median, milliseconds, node, row, table, time} from '../measure.js'

import {bin, cwd, write} from '../workspace.js'

export default function limits() {
  const inputs = {
    'a file of 33 MB': ['a.md', '- [ ] a\n'.repeat(33 * 2 ** 17)],
    '500,000 bullets on a line': ['b.md', `${'- '.repeat(500_000)}[ ] a`],
    '3,000 levels by indentation': [
      'c.md',
      Array.from({length: 3000}, (_, level) => `${'  '.repeat(level)}- [ ] a\n`).join('')
    ],
    '4,000,000 tasks': ['e.md', '- [ ] a\n'.repeat(4_000_000)],
    'JSON, 1,000,000 levels': ['d.json', '['.repeat(1_000_000)]
  }

  table('Refusals, with a heap of 256 MB', 'Input', 'Time to exit 2')
  for (const [name, [file, content]] of Object.entries(inputs)) {
    write(file, content)
    row(
      name,
      milliseconds(
        median([1, 2, 3].map(() => time(() => node(['--max-old-space-size=256', bin, 'json', file], {cwd, status: 2}))))
      )
    )
  }
}
