/** Asks `smp-tv start` for something, and gives its answer. */
export function ask(
  origin: string,
  what: 'keys' | 'outage' | 'report',
  body = '',
): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `${origin}/self-test/${what}`);
    request.timeout = 10000;
    request.onloadend = () => {
      if (request.status === 200) resolve(request.responseText);
      else reject(new Error(`"smp-tv start --host" does not answer at ${origin}.`));
    };
    request.send(body);
  });
}
