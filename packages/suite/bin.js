#!/usr/bin/env node
import './bundle/remark-checklist-cli/bin.js'
