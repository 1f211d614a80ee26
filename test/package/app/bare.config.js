export default { base: './', build: { outDir: 'bare', rollupOptions: { input: 'bare.html' } } };
