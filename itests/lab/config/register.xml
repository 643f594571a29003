<?xml version="1.0" encoding="UTF-8"?>
<!-- SIPp: registers [user] for an hour, as a phone whose User-Agent is [agent]. -->
<scenario name="register">
  <send retrans="500"><![CDATA[
    REGISTER sip:pbx.example SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];rport;branch=[branch]
    From: <sip:[user]@pbx.example>;tag=[pid]
    To: <sip:[user]@pbx.example>
    Call-ID: [call_id]
    CSeq: 1 REGISTER
    Contact: <sip:[user]@[local_ip]:[local_port]>
    Expires: 3600
    Max-Forwards: 70
    User-Agent: [agent]
    Content-Length: 0
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200"/>
</scenario>
