// What piscina's threads call.
const use = require('node:worker_threads').getEnvironmentData('echosift-cache');
const entries = require('./load.js').load(use);

exports.poolTask = async (message) => (await entries.threads()).poolTask(message);
exports.queueJob = async (message) => (await entries.threads()).queueJob(message);
exports.rayTask = async (message) => (await entries.threads()).rayTask(message);
