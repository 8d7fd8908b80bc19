<!-- The A380 of models/a380.xml, which follows the FlyByWire A380X simulator (flybywiresim/aircraft), with two galleys.
     The galleys, the ratings and the loads of a380-*loads.csv are this project's own figures, not manufacturer data. -->
<eps version="2" name="A380, rated">
  <generator id="GEN1" rating="150 kVA"/>
  <generator id="GEN2" rating="150 kVA"/>
  <generator id="GEN3" rating="150 kVA"/>
  <generator id="GEN4" rating="150 kVA"/>
  <generator id="EXT1" rating="90 kVA" role="standby"/>
  <generator id="EXT2" rating="90 kVA" role="standby"/>
  <generator id="EXT3" rating="90 kVA" role="standby"/>
  <generator id="EXT4" rating="90 kVA" role="standby"/>
  <generator id="APU1" rating="120 kVA" role="standby"/>
  <generator id="APU2" rating="120 kVA" role="standby"/>
  <generator id="EMER" rating="70 kVA" role="standby"/>
  <battery id="BAT1" rating="3 kW"/>
  <battery id="BAT2" rating="3 kW"/>
  <battery id="BAT_ESS" rating="3 kW"/>
  <battery id="BAT_APU" rating="3 kW"/>
  <bus id="AC1" current="ac" sources="GEN1 EXT1 APU1 APU2 GEN2 GEN4"/>
  <bus id="AC2" current="ac" sources="GEN2 EXT2 APU1 APU2 GEN1 GEN3"/>
  <bus id="AC3" current="ac" sources="GEN3 EXT3 APU2 APU1 GEN4 GEN2"/>
  <bus id="AC4" current="ac" sources="GEN4 EXT4 APU2 APU1 GEN3 GEN1"/>
  <bus id="AC_ESS" current="ac"/>
  <bus id="AC_EMER" current="ac"/>
  <bus id="AC_EHA" current="ac"/>
  <bus id="AC_GND" current="ac"/>
  <bus id="GALLEY1" current="ac" priority="9"/>
  <bus id="GALLEY2" current="ac" priority="9"/>
  <junction id="TIE_L"/>
  <junction id="TIE_R"/>
  <junction id="TIE_MID"/>
  <junction id="INV_OUT"/>
  <bus id="DC1" current="dc"/>
  <bus id="DC2" current="dc"/>
  <bus id="DC_ESS" current="dc"/>
  <bus id="DC_ESS_SUB" current="dc"/>
  <bus id="DC_EHA" current="dc"/>
  <bus id="DC_APU" current="dc"/>
  <bus id="DC_GND" current="dc"/>
  <bus id="HOT1" current="dc"/>
  <bus id="HOT2" current="dc"/>
  <bus id="HOT_ESS" current="dc"/>
  <bus id="HOT_APU" current="dc"/>
  <bus id="APU_START" current="dc"/>
  <junction id="TR1_OUT"/>
  <junction id="TR2_OUT"/>
  <junction id="TRESS_OUT"/>
  <junction id="TRAPU_OUT"/>
  <junction id="INV_IN"/>
  <rectifier id="TR1" rating="8.4 kW" efficiency="0.9"/>
  <rectifier id="TR2" rating="8.4 kW" efficiency="0.9"/>
  <rectifier id="TRESS" rating="8.4 kW" efficiency="0.9"/>
  <rectifier id="TRAPU" rating="8.4 kW" efficiency="0.9"/>
  <inverter id="INV" rating="2.5 kVA" efficiency="0.85"/>
  <contactor id="990XU1" from="GEN1" to="AC1"/>
  <contactor id="990XG1" from="EXT1" to="AC1"/>
  <contactor id="990XU2" from="GEN2" to="AC2"/>
  <contactor id="990XG2" from="EXT2" to="AC2"/>
  <contactor id="990XU3" from="GEN3" to="AC3"/>
  <contactor id="990XG3" from="EXT3" to="AC3"/>
  <contactor id="990XU4" from="GEN4" to="AC4"/>
  <contactor id="990XG4" from="EXT4" to="AC4"/>
  <contactor id="990XS1" from="APU1" to="TIE_L"/>
  <contactor id="990XS2" from="APU2" to="TIE_R"/>
  <contactor id="980XU1" from="AC1" to="TIE_L"/>
  <contactor id="980XU2" from="AC2" to="TIE_L"/>
  <contactor id="980XU3" from="AC3" to="TIE_R"/>
  <contactor id="980XU4" from="AC4" to="TIE_R"/>
  <contactor id="980XU5" from="AC2" to="TIE_MID"/>
  <contactor id="980XU6" from="AC3" to="TIE_MID"/>
  <contactor id="900XU" from="TIE_L" to="TIE_R"/>
  <contactor id="3XC1" from="AC1" to="AC_ESS"/>
  <contactor id="3XC2" from="AC4" to="AC_ESS"/>
  <contactor id="5XE" from="EMER" to="AC_ESS"/>
  <contactor id="3XB.1" from="AC_ESS" to="AC_EMER"/>
  <contactor id="3XB.2" from="INV_OUT" to="AC_EMER"/>
  <contactor id="911XN" from="AC3" to="AC_EHA"/>
  <contactor id="911XH" from="AC_ESS" to="AC_EHA"/>
  <contactor id="991PU2" from="AC3" to="AC_GND"/>
  <contactor id="991PU6" from="EXT1" to="AC_GND"/>
  <contactor id="KG1" from="AC2" to="GALLEY1"/>
  <contactor id="KG2" from="AC3" to="GALLEY2"/>
  <wire from="AC2" to="TR1"/>
  <wire from="TR1" to="TR1_OUT"/>
  <wire from="AC_GND" to="TR2"/>
  <wire from="TR2" to="TR2_OUT"/>
  <wire from="AC_ESS" to="TRESS"/>
  <wire from="TRESS" to="TRESS_OUT"/>
  <wire from="AC4" to="TRAPU"/>
  <wire from="TRAPU" to="TRAPU_OUT"/>
  <wire from="INV_IN" to="INV"/>
  <wire from="INV" to="INV_OUT"/>
  <contactor id="990PU1" from="TR1_OUT" to="DC1"/>
  <contactor id="990PU2" from="TR2_OUT" to="DC2"/>
  <contactor id="6PE" from="TRESS_OUT" to="DC_ESS"/>
  <contactor id="7PU" from="TRAPU_OUT" to="DC_APU"/>
  <contactor id="980PC" from="DC1" to="DC2"/>
  <contactor id="6PC2" from="DC1" to="DC_ESS"/>
  <contactor id="990PB1" from="HOT1" to="DC1"/>
  <contactor id="6PC1" from="HOT1" to="DC_ESS"/>
  <contactor id="990PB2" from="HOT2" to="DC2"/>
  <contactor id="6PB3" from="HOT_ESS" to="DC_ESS"/>
  <contactor id="5PB" from="HOT_APU" to="DC_APU"/>
  <contactor id="7XB" from="DC_ESS" to="INV_IN"/>
  <contactor id="970PN2" from="DC2" to="DC_EHA"/>
  <contactor id="14PH" from="DC_ESS" to="DC_EHA"/>
  <contactor id="990PX" from="TR2_OUT" to="DC_GND"/>
  <contactor id="970PN" from="DC2" to="DC_GND"/>
  <contactor id="10PH" from="DC_ESS" to="DC_ESS_SUB"/>
  <contactor id="10KA_AND_5KA" from="DC_APU" to="APU_START"/>
  <wire from="BAT1" to="HOT1"/>
  <wire from="BAT2" to="HOT2"/>
  <wire from="BAT_ESS" to="HOT_ESS"/>
  <wire from="BAT_APU" to="HOT_APU"/>
  <group id="main_ac" members="AC1 AC2 AC3 AC4"/>
  <group id="engines" members="GEN1 GEN2 GEN3 GEN4"/>
  <group id="essential" members="AC_EMER DC_ESS"/>
  <phases ids="ground climb cruise landing"/>
  <isolate members="generators"/>
  <always>atmost(1, closed(3XB.1, 3XB.2))</always>
  <always>atmost(1, closed(980PC, 6PC2))</always>
  <always>not any(feeds(EMER, main_ac), feeds(INV, main_ac))</always>
  <always>atmost(2, feeds(GEN1, main_ac))</always>
  <always>atmost(2, feeds(GEN2, main_ac))</always>
  <always>atmost(2, feeds(GEN3, main_ac))</always>
  <always>atmost(2, feeds(GEN4, main_ac))</always>
  <always>atmost(2, feeds(APU1, main_ac))</always>
  <always>atmost(2, feeds(APU2, main_ac))</always>
  <always>atmost(2, feeds(EXT1, main_ac))</always>
  <always>atmost(2, feeds(EXT2, main_ac))</always>
  <always>atmost(2, feeds(EXT3, main_ac))</always>
  <always>atmost(2, feeds(EXT4, main_ac))</always>
  <prefer>not powered(APU_START)</prefer>
  <contract name="normal">
    <assume>atleast(2, healthy(engines, APU1, APU2))</assume>
    <assume>atmost(1, failed(rectifiers))</assume>
    <guarantee>all(powered(main_ac, AC_ESS, DC1, DC2, DC_ESS))</guarantee>
  </contract>
  <contract name="emergency">
    <assume>healthy(INV) and any(healthy(BAT1, BAT_ESS))</assume>
    <guarantee>all(powered(essential))</guarantee>
  </contract>
</eps>
