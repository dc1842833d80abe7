// For `node --import`: adds three entries to the table of fields before any other module has read it.
import {anyText, asEntry} from '../../packages/checklist-format/dist/fields/readers.js'
import {fieldKeys, fields} from '../../packages/checklist-format/dist/fields/table.js'

const trials = {
  effort: {spellings: ['effort'], on: 'item', read: anyText('an effort'), row: true},
  reviewers: {spellings: ['reviewer'], on: 'item', read: asEntry(anyText('a name')), repeats: true, json: 'reviewedBy'},
  team: {spellings: ['team'], on: 'checklist', read: anyText('a team')}
}

Object.assign(fields, trials)
fieldKeys.push(...Object.keys(trials))
