/** The media type of Checklist JSON. */
export const checklistMimeType = 'application/vnd.checklist+json'

export const specification = 'checklist/1.0'
export const defaultTitle = 'Default Tasklist'
export const untitled = '(untitled)'

/** How many levels of nesting are read. The limit keeps recursive walks from overflowing the stack. */
export const maximumDepth = 100

export const nestingReason = `Unexpected nesting, expected at most ${maximumDepth} levels`
