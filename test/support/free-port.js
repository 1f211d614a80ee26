import { createServer } from 'node:net';

/** Two servers that each look for the first free port from 8000 on may both take it. */
export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}
