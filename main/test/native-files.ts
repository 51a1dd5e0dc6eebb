import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { binariesIn, needsOf } from '../../build/lib/shared-libraries.mjs';

/** On Linux, what the native files in a folder load besides glibc, and what the addon exports besides its entries. */
export function foreignLinks(folder: string) {
  const exported = execFileSync('nm', ['-D', '--defined-only', join(folder, 'slotscope.node')], { encoding: 'utf8' });
  return [
    ...needsOf(binariesIn(folder)).libraries.filter((name) => !/^(?:ld-|lib(?:c|m|dl|rt|pthread)\.so)/.test(name)),
    ...exported.match(/\S+$/gm)!.filter((name) => !/^(?:napi_register_module|node_api_module)_/.test(name)),
  ];
}
