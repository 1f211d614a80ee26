/** For the few tests of something that an engine lacks, or does against the standard. */
const { userAgent } = navigator;

export const ENGINE = userAgent.includes('Firefox') ? 'firefox' : userAgent.includes('Chrome') ? 'chromium' : 'webkit';
