import type {SummaryOptions} from 'mdast-util-checklist'
import {checkSummaryOptions} from 'mdast-util-checklist/internal'
import {type Flags, todayOf} from '../flags.js'

/** The clock is read only for `--overdue`, so that `summary --check` does not start to fail overnight. */
export function toSummaryOptions(flags: Flags): SummaryOptions {
  const {heading, count, minDepth, maxDepth, skip, parents, ordered, tight, prefix, wording, nextDue, openTasks} = flags
  const overdue = flags.overdue === true
  const today = overdue ? todayOf(flags) : flags.today
  const options = {
    heading,
    count,
    minDepth,
    maxDepth,
    skip,
    parents,
    ordered,
    tight,
    prefix,
    wording,
    nextDue,
    openTasks,
    overdue,
    today,
    assignees: flags.assignees === true
  }
  checkSummaryOptions('checklist', options)
  return options
}
