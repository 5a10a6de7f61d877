// What piscina's threads call.
const entries = require('./load.js').load();

exports.poolTask = async (message) => (await entries.threads()).poolTask(message);
exports.queueJob = async (message) => (await entries.threads()).queueJob(message);
exports.rayTask = async (message) => (await entries.threads()).rayTask(message);
