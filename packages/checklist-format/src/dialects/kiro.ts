import type {Dialect} from '../syntax/syntax.js'
import {numbered} from './numbered.js'

export const kiro: Dialect = {
  ...numbered,
  hint: undefined,
  star: true,
  tagged: ['cancelled'],
  marks: {'-': 'in-progress', '~': 'open'}
}
