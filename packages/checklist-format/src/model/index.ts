export {anchorPrefix, type ProjectDependency, type ProjectFacts, taskAnchors} from './anchors.js'
export {breakCycles, decodePath, explicitIds, sharedIds, splitPath, unknownAfter} from './dependencies.js'
export {hash, spell} from './hash.js'
export {addItem, createSection, type Dependency, type Item, placeOf, type Section} from './item.js'
export {type Count, counts, formatProgress, measureProgress, type Progress} from './progress.js'
export {createReferenceFinder, createReferences, referenceSuffix} from './reference.js'
export {resolveModel} from './resolve.js'
export {
  blockerOf,
  blockersOf,
  countOpenBelow,
  isBlocked,
  isOpen,
  isOverdue,
  isRequired,
  withInherited
} from './state.js'
