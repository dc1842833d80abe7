export {anchorPrefix, type ProjectFacts, taskAnchors} from './anchors.js'
export {decodePath, splitPath, tasksById} from './dependencies.js'
export {hash, spell} from './hash.js'
export {
  addItem,
  ancestorsOf,
  createSection,
  type Item,
  itemsIn,
  placeOf,
  type Section,
  subtreeOf
} from './item.js'
export {type Count, counts, formatProgress, measureProgress, type Progress, toProgress} from './progress.js'
export {createReferenceFinder, createReferences, referenceSuffix} from './reference.js'
export {resolveModel} from './resolve.js'
export {createResolver, linkDependencies, type Resolver} from './resolver.js'
export {blockersOf, countOpenBelow, isBlocked, isOpen, isOverdue, isRequired, stateOf, withInherited} from './state.js'
