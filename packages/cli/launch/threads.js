// What piscina's threads call.
const entries = require('./load.js').load();

exports.poolTask = async (message) => (await entries.poolThread()).default(message);
exports.queueJob = async (message) => (await entries.queueThread()).default(message);
exports.rayTask = async (message) => (await entries.rayThread()).default(message);
