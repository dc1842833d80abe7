import {checklist, lines} from '../support/pipeline.js'

// The usual run of each command is in docs/cli.md, which docs.test.js runs.

export const plan = lines(
  '# Plan',
  '',
  '- [x] Café [a:ana] [tags:ops]',
  '- [ ] Build [id:b] [dd:2027-03-01] [pri:2]',
  '- [/] Ship [after:b] [a:Raj] [dd:2027-02-01]',
  '- [-] Drop'
)
export const json = JSON.stringify(checklist([{id: '1', text: 'a'}]), undefined, 2)
export const task = '- [ ] a\n'
export const filesOf = ({stdout}) => JSON.parse(stdout).map(({file}) => file)
