import {firstPages, pages, testExamples} from '../support/pages.js'

testExamples(pages.filter((name) => !firstPages.includes(name)))
