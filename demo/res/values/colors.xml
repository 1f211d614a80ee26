<?xml version="1.0" encoding="utf-8"?>
<resources>
  <color name="dawn">#FFFFB547</color>
  <color name="dusk">#FFE5484D</color>
  <color name="sea">#FF3E8ED0</color>
</resources>
