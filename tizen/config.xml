<?xml version="1.0" encoding="UTF-8"?>
<widget xmlns="http://www.w3.org/ns/widgets" xmlns:tizen="http://tizen.org/ns/widgets" id="http://{{identifier}}" version="{{version}}" viewmodes="maximized">
  <!-- "smp-tv package tizen" fills in the values in double braces from metadata.json. -->
  <name>{{name}}</name>
  <author>{{vendor}}</author>
  <tizen:application id="{{tizenApplication}}" package="{{tizenPackage}}" required_version="3.0"/>
  <tizen:profile name="tv-samsung"/>
  <content src="index.html"/>
  <icon src="icon.png"/>
  <feature name="http://tizen.org/feature/screen.size.all"/>
  <access origin="*" subdomains="true"/>
  <tizen:privilege name="http://tizen.org/privilege/internet"/>
  <tizen:privilege name="http://tizen.org/privilege/tv.inputdevice"/>
  <tizen:privilege name="http://developer.samsung.com/privilege/productinfo"/>
  <tizen:privilege name="http://developer.samsung.com/privilege/network.public"/>
  <tizen:privilege name="http://developer.samsung.com/privilege/drmplay"/>
  <!-- A deep link reaches the running app instead of restarting it. -->
  <tizen:app-control>
    <tizen:src name="index.html" reload="disable"/>
    <tizen:operation name="http://samsung.com/appcontrol/operation/eden_resume"/>
  </tizen:app-control>
  <tizen:setting screen-orientation="landscape" background-support="disable" hwkey-event="enable"/>
</widget>
