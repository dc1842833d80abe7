import type {Project} from 'checklist-project'

// A plugin is not told when a build starts or when a file changes. To look for changes before each page would make a
// build quadratic. So each look costs one credit, and credits come back slowly, or at once if the look found a change.

interface Budget {
  credits: number
  /** When the credits were last counted, and how long a look takes that finds nothing, in milliseconds. */
  time: number
  cost: number
  seen: Set<string | undefined>
}

const budgets = new WeakMap<Project, Budget>()

/** A project with no more files than this is looked at before every page. */
const smallProject = 30
const mostCredits = 4
/** Looking for changes takes at most about one part in so many of the time. */
const share = 50

/** Bring a project up to date before a page is processed, unless that was done a moment ago. */
export function refreshFor(project: Project, path: string | undefined): void {
  const size = project.model.sources.length
  const time = Date.now()
  const budget = budgets.get(project) ?? {credits: mostCredits, time, cost: size / 50, seen: new Set()}
  budgets.set(project, budget)
  budget.credits = Math.min(mostCredits, budget.credits + Math.abs(time - budget.time) / (budget.cost * share || 1))
  budget.time = time

  // A page that comes by again is a sign of a rebuild, so the last credits are kept for such pages.
  const needed = budget.seen.has(path) ? 1 : mostCredits
  budget.seen.add(path)
  if (size > smallProject && budget.credits < needed) return

  if (project.refresh()) {
    budget.credits = mostCredits
    return
  }
  budget.time = Date.now()
  budget.cost = Math.min(budget.time - time, size / 10) || 1
  budget.credits = Math.max(0, budget.credits - 1)
}
