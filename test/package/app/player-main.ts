import 'path-view/play';
