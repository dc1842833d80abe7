export {defaultTitle, maximumDepth, nestingReason, untitled} from './constants.js'
export {
  createLocator,
  type Locator,
  lineEnd,
  lineStart,
  type Range,
  skipSpace,
  withoutByteOrderMark
} from './locator.js'
export {createNamer, titleToId} from './names.js'
export {checkOptions, isRecord, type OptionCheck, show} from './options.js'
export {distinctPeople, personKey} from './people.js'
export type {Reading} from './problems.js'
export {inOrder} from './problems.js'
export {escapeControls, listAlternatives, quote, spellOutControls} from './quote.js'
export {collapse, joinText, type TextPart, withoutFields} from './text.js'
export {isScriptUrl} from './url.js'
export {type Phrase, say, withDefaults} from './wording.js'
