import {checkOptions} from 'checklist-format/internal/base'
import {createFilter, type Filters, filterChecks, type Row, sortRows, toGlobs} from 'checklist-format/internal/rows'
import picomatch from 'picomatch/posix.js'

/** The rows that pass some filters, as `checklist list` chooses them. The rows may be of many files, and have more keys. */
export function filterTasks<Each extends Row>(rows: readonly Each[], filters?: Filters | null | undefined): Each[] {
  checkOptions('filterTasks', filters, filterChecks)
  const passes = createFilter(filters ?? {}, () => rows.flatMap((row) => row.assignees))
  const matches = filters?.exclude && picomatch(toGlobs(filters.exclude), {dot: true, nonegate: true})
  const isExcluded = ({file}: Row): boolean => Boolean(file && matches?.(file.replaceAll('\\', '/')))
  return sortRows(
    rows.filter((row) => passes(row) && !isExcluded(row)),
    filters?.sort ?? []
  )
}
