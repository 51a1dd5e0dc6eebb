// The fallback runtime has no default app. This one makes `electron FOLDER` work there as it does on the official one.
const path = require('node:path');

const folder = path.resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')) ?? '.');
Object.defineProperty(process, 'defaultApp', { value: true });
require(folder);
