export type * from 'markdownlint-rule-checklist'
