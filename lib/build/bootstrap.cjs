// The entry of every npm script. It runs before anything is installed, on whatever Node is there, so it is the one
// file in plain JavaScript, in syntax that old versions can read. The type checker reads its annotations.
const { spawnSync } = require('child_process');
const { existsSync, readFileSync } = require('fs');
const { join } = require('path');

const ROOT = join(__dirname, '..', '..');

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`ionobook: ${message}`);
  process.exit(1);
}

/** The kernel loads ES modules with require(), which came in 20.19 and 22.12. @returns {void} */
function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  fail(`Node ${process.versions.node} is too old. Install Node 20.19 or later, or 22.12 or later, from nodejs.org.`);
}

/** @typedef {{ name?: string, version?: string, optional?: boolean, devOptional?: boolean }} Package */

/** @param {string} file @returns {Record<string, Package>} */
function packagesOf(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

/** @returns {boolean} */
function isInstalled() {
  const installed = packagesOf(join(ROOT, 'node_modules', '.package-lock.json'));
  return Object.entries(packagesOf(join(ROOT, 'package-lock.json'))).every(([path, wanted]) => {
    if (path === '' || wanted.optional || wanted.devOptional) return true;
    const found = installed[path];
    // An override can put another package at the same path, with the same version.
    return found && found.version === wanted.version && (!wanted.name || found.name === wanted.name);
  });
}

/** @returns {void} */
function install() {
  console.error('Installing the npm packages. This happens once, and takes a minute or two.');
  // No package here needs its install script, and ours would build a second time.
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  // Flags of the npm command that started us are inherited.
  args.push('--global=false', '--dry-run=false');
  const npm = process.env.npm_execpath;
  if (!npm) fail('Run this through npm, as "npm start".');
  if (spawnSync(process.execPath, [npm, ...args], { cwd: ROOT, stdio: ['ignore', 2, 2] }).status !== 0) {
    fail('The npm packages could not be installed. Check the messages above and the network, then try again.');
  }
}

/** Compiles the TypeScript half of the build and hands over to it. @returns {void} */
function runTasks() {
  // One for each task, as two may start at once.
  const outfile = join(ROOT, 'node_modules', '.cache', 'ionobook', `${process.argv[2]}.cjs`);
  const entryPoints = [join(__dirname, 'tasks.ts')];
  require('esbuild').buildSync({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external' });
  process.chdir(ROOT);
  require(outfile);
}

checkNode();
// npm runs "prepare" in the middle of an install, which we must not start again, but also before it packs a bare clone.
const isReady = process.argv[2] === 'prepare' ? existsSync(join(ROOT, 'node_modules', 'esbuild')) : isInstalled();
if (!isReady) install();
runTasks();
