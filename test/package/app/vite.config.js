import vue from '@vitejs/plugin-vue';

export default {
  base: './',
  plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.includes('-') } } })],
  build: { rollupOptions: { input: ['vite.html', 'released.html', 'react.html', 'vue.html'] } },
};
