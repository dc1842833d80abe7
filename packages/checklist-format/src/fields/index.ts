export {
  checklistKeys,
  type FieldKeys,
  formatAttachment,
  formatField,
  isPlainField,
  itemKeys,
  matchField,
  unwrap,
  withValue
} from './brackets.js'
export {decodeValue, encodeCharacter, encodeTags, encodeValue, escapeReferences} from './encoding.js'
export {type FieldFlag, listFieldFlags} from './flags.js'
export {isMimeType, priorityNames, readPriority, stateTags} from './readers.js'
export {
  type FieldKey,
  type FieldValues,
  fieldKeys,
  fields,
  type ItemFieldKey,
  type KeysWith
} from './table.js'
export {applyField, entriesOf, type Field, readField, toFieldProblem} from './values.js'
