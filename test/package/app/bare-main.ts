import 'path-view';
