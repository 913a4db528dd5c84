import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { evidenceFiles } from './evidence';
import { deviceDown, fileName, saveResult, type Result } from './results';

/** A suite, a test or a hook, as WebdriverIO tells a reporter of it. */
interface Runnable {
  readonly title: string;
  readonly duration?: number;
  readonly error?: { readonly message?: string; readonly stack?: string };
}

/** A WebdriverIO reporter that saves the results of one device, and prints each as it comes. */
export class DeviceRecorder extends EventEmitter {
  readonly isSynchronised = true;
  /** Where the files go, less their extensions, should the running test or hook fail. */
  readonly evidenceStems = { test: '', hook: '' };
  private readonly suites: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly device: string,
  ) {
    super();
    let worker = '';
    let started = 0;
    const stems = this.evidenceStems;
    const stemFor = ({ title }: Runnable): string =>
      join(folder, fileName(device), `${worker}-${++started}-${fileName(title)}`);
    this.on('runner:start', ({ cid }: { cid: string }) => (worker = cid));
    this.on('suite:start', ({ title }: Runnable) => this.suites.push(title));
    this.on('suite:end', () => this.suites.pop());
    this.on('test:start', (test: Runnable) => (stems.test = stemFor(test)));
    this.on('hook:start', (hook: Runnable) => (stems.hook = stemFor(hook)));
    this.on('test:pass', (test: Runnable) => this.record(test, 'passed'));
    this.on('test:pending', (test: Runnable) => this.record(test, 'skipped'));
    this.on('test:fail', (test: Runnable) => this.record(test, 'failed', stems.test));
    this.on('hook:end', (hook: Runnable) => hook.error && this.record(hook, 'failed', stems.hook));
    this.on('runner:end', ({ error }: { error?: string }) => {
      if (error) saveResult(folder, deviceDown(device, error));
    });
  }

  private record(
    { title, duration = 0, error }: Runnable,
    outcome: Result['outcome'],
    stem?: string,
  ): void {
    const journey = [...this.suites, title].filter(Boolean).join(' ');
    const frames = error?.stack?.match(/^ {4}at .*/gm) ?? [];
    const files = stem ? evidenceFiles(stem).filter((file) => existsSync(file)) : [];
    saveResult(this.folder, {
      device: this.device,
      journey,
      outcome,
      seconds: duration / 1000,
      error: error && [error.message, ...frames].join('\n'),
      files: files.map((file) => relative(process.cwd(), file)),
    });
    console.log(`${this.device}: ${outcome}: ${journey}`);
  }
}
