import type {Dialect} from '../syntax/syntax.js'
import {github} from './github.js'

export const gitlab: Dialect = {
  ...github,
  hint: undefined,
  tables: true,
  tagged: ['in-progress'],
  marks: {'~': 'cancelled'}
}
