// For the packages of this project, which depend on an exact version. Not a public API.

export {
  type Box,
  describeBoxFault,
  type Mark,
  type Range,
  readHead,
  type Status,
  skipSpace,
  statusOf
} from './box.js'
export {addDays, dayNumberOf} from './calendar.js'
export {defaultTitle, maximumDepth, nestingReason, untitled} from './constants.js'
export {readDate, timeOf} from './date.js'
export {
  checklistKeys,
  decodeValue,
  encodeCharacter,
  encodeTags,
  encodeValue,
  escapeReferences,
  type FieldKey,
  type FieldKeys,
  formatAttachment,
  formatField,
  type ItemFieldKey,
  isPlainField,
  itemKeys,
  matchField,
  unwrap
} from './field-syntax.js'
export {
  applyField,
  describeFault,
  type Field,
  type FieldValues,
  isMimeType,
  priorityNames,
  readField,
  readPriority
} from './field-value.js'
export {createNamer, repeatedId, titleToId} from './ids.js'
export {createLocator, type Locator, lineEnd, lineStart, withoutByteOrderMark} from './locator.js'
export {
  addItem,
  countOpenBelow,
  createSection,
  type Item,
  isBlocked,
  isOpen,
  isOverdue,
  isRequired,
  resolveModel,
  type Section,
  stateTags,
  tagsOf
} from './model.js'
export {
  boolean,
  calendarDate,
  callback,
  checkOptions,
  isRecord,
  type OptionCheck,
  object,
  oneOf,
  string
} from './options.js'
export {inOrder, placeOf} from './problems.js'
export {type Count, counts, formatProgress, measureProgress, type Progress, toProgress} from './progress.js'
export {escapeControls, listAlternatives, quote} from './quote.js'
export {skipsShortMonths} from './recurrence.js'
export {createReferences, findReferenced} from './reference.js'
export {readRule} from './rule.js'
export {escapeTick} from './stringify-tick.js'
export {collapse, gap, joinText, lineBreak, type TextPart, withoutFields} from './text.js'
export {scanTick, type TickFault, type TickPart, type TickTask} from './tick-scan.js'
export {documentToJson, sectionsToJson} from './to-json.js'
export {isScriptUrl} from './url.js'
export {type Phrase, phrase, say, withDefaults} from './wording.js'
export {prepareWriting, type Report} from './writing.js'
